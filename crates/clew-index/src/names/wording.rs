//! What the name of a property or a column suggests, in English and some other languages. All words here are folded.

use super::iri::split_camel_case;
use super::text::fold;

/// Words that add nothing: `hasName`, `nomeDoCurso`.
const FILLERS: &str = "has is the a an of as hat tem tiene ha heeft pour de do da del di du der des van en";
const NAME: &str = "name names nom nome nombre naam navn namn nimi nazwa nazev jmeno nev nume isim denomination \
    denominacao denominacion denominazione designation designacao bezeichnung benennung appellation \
    название имя наименование назва ονομα 名称 名前 名字 姓名 氏名 이름 명칭 اسم";
const TITLE: &str = "title label caption heading titel titre titulo titolo tytul otsikko libelle etiqueta etichetta \
    rotulo заголовок 标题 題名 제목 عنوان";
/// Beside one of these, a name is still the subject's own.
const OWN: &str = "full display official common pref preferred short long canonical primary main standard scientific \
    english complete complet completo voller text string value";
const GIVEN: &str = "givenname firstname forename vorname prenom voornaam fornavn fornamn etunimi imie primeironome";
const FAMILY: &str = "familyname lastname surname nachname familienname nomfamille apellido apellidos apelido \
    sobrenome cognome achternaam etternavn efternavn efternamn sukunimi nazwisko фамилия";
const SYNONYM: &str =
    "synonym synonyms alias aliases aka acronym abbreviation nickname altname synonyme sinonimo sigla";
/// Beside one of these, a name is a synonym.
const OTHER: &str = "alt alternate alternative other former variant hidden nick misspelled";
const CODE: &str = "id identifier code notation accession isbn issn doi orcid iata icao sku codigo codice kennung \
    identifiant identificador accessionnumber inventorynumber";
const DESCRIPTION: &str = "description desc definition abstract summary beschreibung descricao descripcion \
    descrizione definicao definicion definizione resume resumo resumen omschrijving beschrijving opis описание 描述";
const IMAGE: &str = "image img picture photo thumbnail depiction logo poster portrait bild imagem imagen immagine foto";
const ADDRESS: &str = "url uri link src";

/// What a property's values are to their subject, as far as its name tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    GivenName,
    FamilyName,
    WholeName,
    Title,
    Alias,
    Code,
    /// A name that may be another thing's: `lakeName`, `leaderName`.
    QualifiedName,
    Description,
    Image,
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// `name` is the words of a property's IRI, or its label.
pub fn wording(name: &str) -> Option<Wording> {
    let folded = fold(&name.split(' ').map(split_camel_case).collect::<Vec<_>>().join(" "));
    let words: Vec<&str> =
        folded.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty() && !is_among(w, FILLERS)).collect();
    let (joined, first, last) = (words.concat(), *words.first()?, *words.last()?);
    let any = |list: &str| words.iter().any(|word| is_among(word, list));
    // One word of the first list, and nothing else but words of the second.
    let just = |list: &str, beside: &str| any(list) && words.iter().all(|w| is_among(w, list) || is_among(w, beside));
    // English puts the noun last, and Romance languages put it first.
    let is_a = |list: &str| words.len() <= 3 && (is_among(last, list) || is_among(first, list) && first != "name");

    Some(if is_among(&joined, GIVEN) {
        Wording::GivenName
    } else if is_among(&joined, FAMILY) {
        Wording::FamilyName
    } else if just(NAME, OWN) || is_among(&joined, "fullname displayname identifiedby") {
        Wording::WholeName
    } else if just(TITLE, OWN) {
        Wording::Title
    } else if just(NAME, OTHER) || just(TITLE, OTHER) || is_among(last, SYNONYM) {
        Wording::Alias
    } else if is_among(last, CODE) || is_among(&joined, CODE) {
        Wording::Code
    } else if is_a(NAME) || is_a(TITLE) {
        Wording::QualifiedName
    } else if just(DESCRIPTION, OWN) {
        Wording::Description
    } else if just(IMAGE, ADDRESS) {
        Wording::Image
    } else {
        return None;
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_suggests_a_role() {
        let roles = [
            (Some(Wording::WholeName), "name,hasName,full name,Nome,Bezeichnung,nom complet,名称"),
            (Some(Wording::Title), "hasTitle,Titel,pref label"),
            (Some(Wording::GivenName), "given name,firstName,prénom"),
            (Some(Wording::FamilyName), "surname,last name,nom de famille"),
            (Some(Wording::QualifiedName), "lakeName,nomeDoInstrumento,cursoDesignacao"),
            (Some(Wording::Alias), "hasExactSynonym,alternativeTitle,other names"),
            (Some(Wording::Code), "id,alunoId,accessionNumber,nameCode"),
            (Some(Wording::Description), "desc,Descrição,short description"),
            (Some(Wording::Image), "imageURL,hasPhoto"),
            (None, "named after,name type,image size,valid,status,has"),
        ];
        for (role, names) in roles {
            names.split(',').for_each(|name| assert_eq!(wording(name), role, "{name}"));
        }
    }
}
