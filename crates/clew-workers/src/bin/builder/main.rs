//! The builder, for `packages/js/src/worker/builder.ts`.

mod input;
mod options;

use std::io::{self, BufReader, BufWriter, Write};

use clew_build::{Builder, Built, Report, Warning};
use clew_wire::{BuildReport, BuildWarning, Error, ErrorCode};
use clew_workers::to_js;
use wasm_bindgen::prelude::*;

use input::{Input, InputReader};

const BUFFER: usize = 4 << 20;

/// Reading stops here, so that sorting still fits in the 4 GiB that wasm can address.
const MEMORY_FOR_READING: usize = 1536 << 20;

#[wasm_bindgen]
extern "C" {
    pub type Output;

    #[wasm_bindgen(method, js_name = write)]
    fn append(this: &Output, bytes: &[u8]);

    #[wasm_bindgen(method)]
    fn progress(this: &Output, done: f64, total: f64, phase: &str);
}

impl Write for &Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.append(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes the index of `inputs` to `output`, and returns the JSON of what `clew build --json` prints.
#[wasm_bindgen]
pub fn build(inputs: Vec<Input>, options: &str, output: &Output) -> Result<String, JsValue> {
    let built = read_all(&inputs, options, output).map_err(|error| to_js(&error))?;
    let mut writer = BufWriter::with_capacity(BUFFER, output);
    built.write_to(&mut writer).and_then(|()| writer.flush()).map_err(|error| to_js(&bad_file(error)))?;

    let Report { skipped, warnings, .. } = built.report().clone();
    let warnings =
        warnings.into_iter().map(|Warning { cause, count, examples }| BuildWarning { cause, count, examples });
    let report =
        BuildReport { triples: built.head().triples, skipped, warnings: warnings.collect(), bytes: built.size() };
    Ok(serde_json::to_string(&report).expect("a report is plain data"))
}

fn read_all(inputs: &[Input], options: &str, output: &Output) -> Result<Built, Error> {
    let mut builder = Builder::new(options::parse(options).map_err(Error::bad_request)?).map_err(bad_file)?;
    let total = inputs.iter().map(Input::size).sum();
    let mut done = 0.0;
    for input in inputs {
        let reader = InputReader::new(input, |position| {
            output.progress(done + position as f64, total, "Reading");
            if is_out_of_room() { Err(io::ErrorKind::OutOfMemory.into()) } else { Ok(()) }
        });
        let read = builder.read(&input.name(), BufReader::with_capacity(BUFFER, reader));
        if is_out_of_room() {
            let remedy = "Run `clew build` on it, and open the .clew file here.";
            let message = format!("{} is too large to read in a browser tab. {remedy}", input.name());
            return Err(Error::new(ErrorCode::TooLarge, message));
        }
        read.map_err(bad_file)?;
        done += input.size();
    }
    builder.finish(&|phase, share| output.progress(share * total, total, phase)).map_err(bad_file)
}

fn bad_file(error: impl ToString) -> Error {
    Error::new(ErrorCode::BadFile, error.to_string())
}

fn is_out_of_room() -> bool {
    #[cfg(target_arch = "wasm32")]
    let pages = core::arch::wasm32::memory_size::<0>();
    #[cfg(not(target_arch = "wasm32"))]
    let pages = 0;
    pages > MEMORY_FOR_READING >> 16
}

fn main() {
    clew_workers::report_panics();
}
