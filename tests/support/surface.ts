/** A surface as a list of facts, each of which a program may rely on. What is no longer in the list has been lost. */

import ts from "typescript";

/** From the lines of `commands.txt`: each command, its arguments in order, its flags, and their values. */
export function commandFacts(text: string): string[] {
  let [command, flag] = ["", ""];
  return text.split(/\n(?! {8})/).flatMap((line) => {
    const values = line.match(/\[possible values: ([^\]]*)\]/)?.[1];
    if (values) return values.split(/,\s+/).map((value) => `${command} ${flag} takes ${value}`);
    const option = line.match(/^ {2}(?:(-\w), )?(--[\w-]+)(.*)/);
    if (option) {
      flag = option[2] ?? "";
      const arity = option[3]?.match(/</g)?.length ?? 0;
      return [option[1], flag].flatMap((name) => (name ? `${command} ${name} with ${arity} values` : []));
    }
    const [, name, ...words] = line.replace(" [OPTIONS]", "").split(" ");
    [command, flag] = [name ?? "", "argument"];
    // Whatever must be given is one fact, so that one more of it is a loss too.
    const required = words.filter((word) => !word.startsWith("[")).map((word) => word.replace(/<.*>/, "_"));
    const optional = words.filter((word) => word.startsWith("[")).map((_, at) => `${command} argument ${at + 1}`);
    return name ? [`${command} needs ${required.join(" ")}`, ...optional] : [];
  });
}

/** From TypeScript declarations: each export, each member with its type, and each choice of a union. */
export function declarationFacts(text: string): string[] {
  const file = ts.createSourceFile("surface.d.ts", text, ts.ScriptTarget.Latest, true);
  const written = (node: ts.Node) => node.getText().replace(/\s+/g, " ");

  const ofMembers = (path: string, members: readonly (ts.TypeElement | ts.ClassElement)[]) =>
    members.flatMap((member) =>
      (ts.isPropertySignature(member) || ts.isPropertyDeclaration(member)) && member.type
        ? ofType(`${path}.${written(member.name)}${member.questionToken ? "?" : ""}`, member.type)
        : `${path} has ${written(member)}`,
    );

  function ofType(path: string, type: ts.TypeNode): string[] {
    if (ts.isTypeLiteralNode(type)) return ofMembers(path, type.members);
    if (ts.isTypeOperatorNode(type) && ts.isTupleTypeNode(type.type))
      return type.type.elements.map((element) => `${path} lists ${written(element)}`);
    if (ts.isIntersectionTypeNode(type)) return type.types.flatMap((part) => ofType(path, part));
    // A choice may be added. A field that may newly be null, or of another type, breaks those who read it.
    const isChoice = (part: ts.TypeNode) =>
      ts.isIntersectionTypeNode(part) || (ts.isLiteralTypeNode(part) && ts.isStringLiteral(part.literal));
    if (ts.isUnionTypeNode(type) && (path === "Answer" || type.types.every(isChoice)))
      return type.types.map((part) => `${path} may be ${written(part)}`);
    return [`${path} is ${written(type)}`];
  }

  const ofStatement = (node: ts.Node): string[] => {
    if (ts.isTypeAliasDeclaration(node)) return ofType(node.name.text, node.type);
    if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node))
      return ofMembers(node.name?.text ?? "", node.members);
    if (ts.isVariableStatement(node))
      return node.declarationList.declarations.flatMap(({ name, type }) => (type ? ofType(written(name), type) : []));
    if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body))
      return node.body.statements.flatMap(ofStatement);
    if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause))
      return node.exportClause.elements.map((element) => `exports ${element.name.text}`);
    return [written(node)];
  };
  return file.statements.flatMap(ofStatement);
}

export function lost(then: string[], now: string[]): string[] {
  const kept = new Set(now);
  return then.filter((fact) => !kept.has(fact));
}
