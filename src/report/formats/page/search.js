// Turns what a reader types into a predicate on cells. A search chooses whole laws, except for a term
// that names a semiring, monad, shape, type or cell, and each such term comes with a notice.

/** The abbreviations and terms of art in the names of laws, in the words that a reader may use. */
const SPELT_OUT = new Map([
  ["add", "addition"],
  ["concat", "concatenation"],
  ["cp", "cartesian product"],
  ["fold", "catamorphism"],
  ["idiom", "applicative"],
  ["max", "maximum"],
  ["mss", "maximum segment sum"],
  ["mul", "multiplication"],
  ["opt", "optional"],
  ["para", "paramorphism"],
  ["segs", "segments"],
  ["unfold", "anamorphism"],
]);
/** These words could be said of any law, so they choose none. */
const FILLER = /^(an?|and|for|in|of|on|the|(law|rule|theorem)s?|propert(y|ies))$/;
/** The endings in which the forms of a word differ, as in errata and erratum. */
const ENDING = /(?<=.{4})(a|um|able|ity|ities|ive|ivity|ence|ency|ing|e|es)$|(?<=.{3})s$/;
const AXES = { semiring: "semiring", monad: "monad", shape: "shape", subject: "type" };

/** `text` in lower case and without possessives or quotes, with one spelling for an exercise or a section. */
const normal = (text) =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/['’]s\b|["“”]|\?$/g, "")
    .replace(/\bex(?:ercises?)?\.?\s*(?=\d)/g, "ex")
    .replace(/(?:§|\bsec(?:tions?)?\.?)\s*(?=\d)/g, "§");

const wordsOf = (text) => normal(text).match(/[§\p{L}\p{M}\p{N}]+/gu) ?? [];
const withoutSpaces = (text) => normal(text).replace(/\s/g, "");
const isFormula = (text) => /[^§\p{L}\p{M}\p{N}\s.,'’*_-]/u.test(text);

/** Whether each word of `term` begins one of the `words`. A number must be whole: 1 is not 12. */
function hasWords(words, term) {
  const begins = (typed) => words.some((word) => word.startsWith(typed.replace(ENDING, "")));
  return wordsOf(term).every((typed) => (/\d$/.test(typed) ? words.includes(typed) : begins(typed)));
}

/** A pattern with a `*` must match all of an id, as in `--law`. Any other may be a part of it. */
function idMatcher(pattern) {
  if (!pattern.includes("*")) return (id) => id.toLowerCase().includes(pattern);
  const literals = pattern.split(/\*+/).map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  const glob = new RegExp(`^${literals.join(".*")}$`, "i");
  return (id) => glob.test(id);
}

const lawsOfLessons = new Set(report.story.flatMap(({ fails, holds }) => [...fails, ...holds]).map((id) => cellsById.get(id).law));

function searchableLaw([id, [cell]]) {
  const exercises = cell.exercises.map((number) => `exercise ${number}`);
  const sources = [cell.source, lawsOfLessons.has(id) ? "§8" : "", ...exercises];
  const words = wordsOf([id, cell.statement, ...sources, errataByLaw.get(id)?.title].join(" "));
  const spelt = words.flatMap((word) => wordsOf(SPELT_OUT.get(word) ?? ""));
  return { id, statement: withoutSpaces(cell.statement), words: [...words, ...spelt] };
}

const searchableLaws = [...cellsByLaw].map(searchableLaw);
const allPlaces = Object.keys(AXES).flatMap((axis) => distinct(report.cells.map((cell) => cell[axis])).map((name) => ({ axis, name })));

/** The laws that have `term`. A pattern or a formula is taken as it is typed, and not as words. */
function lawsWith(term) {
  const isWords = wordsOf(term).length > 0 && !isFormula(term) && !/\*|\w\.\w/.test(term);
  if (isWords) return searchableLaws.filter((law) => hasWords(law.words, term));
  const matchesId = idMatcher(term);
  // The step of a calculation may cite a law by its id, but a reader who types an id means that law.
  const named = searchableLaws.filter((law) => matchesId(law.id));
  return named.length ? named : searchableLaws.filter((law) => law.statement.includes(term));
}

/**
 * The semirings, monads, shapes or types that `term` stands for. A word in the name of a law, such
 * as "list", means that law unless the next term says otherwise, as in "list monad".
 */
function placesNamed(term, nextTerm) {
  const exact = allPlaces.filter(({ name }) => [term, term.replace(/s$/, "")].includes(normal(name)));
  const qualified = exact.filter(({ axis }) => AXES[axis] === nextTerm);
  if (qualified.length) return qualified;
  if (exact.length) return searchableLaws.some((law) => wordsOf(law.id).includes(normal(exact[0].name))) ? [] : exact;
  if (lawsWith(term).length || !wordsOf(term).length) return [];
  return allPlaces.filter(({ name }) => hasWords(wordsOf(name), term));
}

function amongLaws(laws) {
  const ids = new Set(laws.map((law) => law.id));
  return { matches: (cell) => ids.has(cell.law) };
}

function amongCells(pattern) {
  const matchesId = idMatcher(pattern);
  return { matches: (cell) => matchesId(cell.id), notice: `Only the cells whose id matches “${pattern}” are shown.` };
}

/** A cell must be at one of the `places` on each axis that they mention. */
function atPlaces(places) {
  return [...groupBy(places, (place) => place.axis)].map(([axis, members]) => {
    const names = distinct(members.map((place) => place.name));
    const notice = `The search names a ${AXES[axis]}, so only cells on ${names.join(" or ")} are shown.`;
    return { matches: (cell) => names.includes(cell[axis]), notice };
  });
}

/** The conditions that `query` sets. Each has a predicate, and a notice if it hides only some of a law's cells. */
function conditionsOf(query) {
  const quoted = isFormula(query) ? searchableLaws.filter((law) => law.statement.includes(withoutSpaces(query))) : [];
  if (quoted.length) return [amongLaws(quoted)];

  const terms = normal(query).split(/[\s,]+/).filter((term) => term && !FILLER.test(term));
  const conditions = [];
  const places = [];
  while (terms.length) {
    // A name with a hyphen may be typed as two words, as in "max plus".
    const pair = terms.slice(0, 2).join("-");
    const length = allPlaces.some(({ name }) => name.toLowerCase() === pair) ? 2 : 1;
    const term = terms.splice(0, length).join("-");
    const isCellId = /^[\w.*-]+\//.test(term);
    const named = isCellId ? [] : placesNamed(term, terms[0]);
    if (named.length) {
      places.push(...named.filter(({ axis }) => axis === named[0].axis));
      if (terms[0] === AXES[named[0].axis]) terms.shift();
    } else {
      conditions.push(isCellId ? amongCells(term) : amongLaws(lawsWith(term)));
    }
  }
  return [...conditions, ...atPlaces(places)];
}
