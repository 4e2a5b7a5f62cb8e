// A quick first colouring of a grammar. The server, which really reads it, then corrects the symbols.

/** @import { Mark } from "./server.js" */

const PATTERNS = {
  comment: /(?<=^|[ \t]{2})(?:\/\/|#).*|(?<=^|\s)\/\*[^]{0,4000}?\*\/|\(\*\s[^]{0,4000}?\*\)/,
  directive: /%[a-z][a-z-]+/,
  keyword: /"(?:[^"\\\n]|\\.)*"|(?<![\p{L}'])'[^'\n]*'|“[^”\n]{0,200}”|«[^»\n]{0,200}»/u,
  token: /(?<=\s)\/(?:[^\s/\\]|\\.)(?:[^/\\\n]|\\.)*\//,
  rule: /<\p{L}[^<>|\n]*>|^\p{L}[\p{L}\p{N}_'’ʼ-]*(?=\s*(?:::=|->|→|=|:))/u,
  sign: /::=|-->|->|→|=>|\|/,
};

const ANY = new RegExp(
  Object.entries(PATTERNS)
    .map(([kind, pattern]) => `(?<${kind}>${pattern.source})`)
    .join("|"),
  "gmu",
);

/**
 * @param {string} text
 * @returns {Mark[]} With indices into the text.
 */
export function grammarMarks(text) {
  return Array.from(text.matchAll(ANY), (match) => {
    const kind = Object.keys(PATTERNS).find((name) => match.groups?.[name] !== undefined);
    return [match.index, match.index + match[0].length, kind ?? ""];
  });
}
