/**
 * Prints the declarations of a .d.ts file, one member to a line, for build/internal/api. Each alternative of a union
 * and each member of an inline object type gets its own line, so that adding one does not change the others' lines.
 */
import { readFileSync } from "node:fs";
import { SyntaxKind } from "typescript/ast";
import { API } from "typescript/sync";

/** Drops comments, and whatever the formatter adds when it breaks a line. */
function tidy(text) {
  return text
    .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "")
    .replace(/\s+/g, " ")
    .replace(/([(<[]) /g, "$1")
    .replace(/,? ([)>\]])/g, "$1")
    .replace(/[;,] }/g, " }")
    .replace(/[;,]? ?$/, "");
}

/** Finds the outermost inline object types in a node. Those in a union stay inline, as they have no name to go by. */
function objectTypesIn(node, found = []) {
  node.forEachChild((child) => {
    if (child.kind === SyntaxKind.TypeLiteral) found.push(child);
    else if (child.kind !== SyntaxKind.UnionType) objectTypesIn(child, found);
  });
  return found;
}

function listMember(owner, node) {
  const source = node.getSourceFile().text;
  if (node.type?.kind === SyntaxKind.UnionType && !node.parameters) {
    const head = source.slice(node.getStart(), node.type.getStart());
    for (const alternative of node.type.types) console.log(owner + tidy(`${head} | ${alternative.getText()}`));
    return;
  }
  let text = "";
  let position = node.getStart();
  for (const object of objectTypesIn(node)) {
    text += `${source.slice(position, object.getStart())}{…}`;
    position = object.getEnd();
    for (const member of object.members) listMember(`${owner}${tidy(text)}, `, member);
  }
  console.log(owner + tidy(text + source.slice(position, node.getEnd())));
}

const api = new API();
const { sourceFile } = api.createSourceFile("tinylisp.d.ts", readFileSync(process.argv[2], "utf8"));
for (const statement of sourceFile.statements) {
  if (statement.kind === SyntaxKind.InterfaceDeclaration) {
    console.log(tidy(statement.getText().split("{")[0]));
    for (const member of statement.members) listMember(`interface ${statement.name.text}, `, member);
  } else {
    listMember("", statement);
  }
}
api.close();
