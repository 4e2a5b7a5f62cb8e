// What the page asks of the server, and the shapes of the answers.

/** @typedef {[start: number, end: number]} Span In bytes of the normalised text. */
/** @typedef {[start: number, end: number, kind: string]} Mark */
/** @typedef {{ text: string, version: string }} Disk */
/** @typedef {{ id: string, title: Record<string, string>, grammar: string, input: string }} Example */
/**
 * @typedef {object} Start
 * @property {string} language
 * @property {Record<string, Record<string, string>>} words For each language.
 * @property {Example[]} examples
 * @property {(Disk & { name: string, path: string }) | null} file
 */
/**
 * @typedef {object} Message
 * @property {string} severity Or `conflict`, for what only an LL(1) parser minds.
 * @property {string} text The headline, then a line for each piece of advice.
 * @property {string} place
 * @property {"grammar" | "input" | null} editor
 * @property {Span | null} span
 */
/** @typedef {{ verdict: string, tone: string, marks: Mark[] | null }} Judgement */
/** @typedef {{ stacks: string[][], rest: string, offset: number, action: string }} Step */
/**
 * @typedef {object} Steps
 * @property {Step[]} list
 * @property {(number | null)[]} reached For each shape of the picture, the step that gets to it.
 * @property {boolean} isTopDown
 */
/**
 * @typedef {object} Update
 * @property {Judgement} grammar
 * @property {Judgement} input
 * @property {Message[]} messages
 * @property {boolean} canFix
 * @property {string | null} markup The view; none if the last one should stay, dimmed.
 * @property {{ label: string, index: number, hasNext: boolean } | null} pager
 * @property {Steps | null} steps
 */

/** A request that the server turned down, or never answered (status 0). */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const CONFLICT = 409;

/**
 * The page's address holds the token, so a relative one has it too.
 * @param {string} path
 * @param {string} language
 * @param {object} [body]
 * @returns {Promise<Response>}
 */
export async function ask(path, language, body) {
  const headers = { "Content-Type": "application/json", "Accept-Language": language };
  // Half of a surrogate pair is no text to the server.
  const text = JSON.stringify(body, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
  const response = await fetch(path, body ? { method: "POST", headers, body: text } : { headers }).catch(() => null);
  if (!response) throw new Refusal(0, "");
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}
