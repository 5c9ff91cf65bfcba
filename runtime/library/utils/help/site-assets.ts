// The help site's style sheet and its one script. It is opened from files, so nothing is fetched.

export const STYLE = `:root { color-scheme: light dark; --rule: #8884; }
body { margin: 0; font: 16px/1.5 system-ui, sans-serif; }
nav { display: flex; flex-wrap: wrap; gap: .5em 1.5em; align-items: center; padding: .7em 1.2em; border-bottom: 1px solid var(--rule); }
nav form { margin-left: auto; }
input, button { font: inherit; padding: .15em .5em; }
main { max-width: 52em; margin: 0 auto; padding: 0 1.2em 3em; overflow-wrap: break-word; }
h1 { margin-bottom: 0; font-size: 1.6em; }
h2 { margin: 1.6em 0 .4em; font-size: .9em; letter-spacing: .05em; }
code, pre { font-family: ui-monospace, monospace; font-size: .92em; }
pre { padding: .7em; overflow-x: auto; background: #8881; border-radius: 4px; }
dl { margin: .4em 0; }
dt, .term { font-weight: bold; }
summary { padding: .25em 0; cursor: pointer; }
.gap { height: .8em; }
.place, small { opacity: .75; }
.topics { padding: 0; list-style: none; }
.topics li { padding: .25em 0; border-top: 1px solid var(--rule); }
.letters a { margin-right: .5em; }
`;

/** Lists the pages that have every word, or every quoted phrase, of the query. `PAGES` comes from search-index.js. */
export const SEARCH_SCRIPT = `const SHOWN = 200;
const form = document.querySelector("nav form");
const field = form.elements.q;

function termsOf(query) {
  return Array.from(query.toLowerCase().matchAll(/"([^"]+)"|[^\\s"]+/g), (match) => match[1] ?? match[0]);
}

function score(page, terms) {
  const text = page.text.toLowerCase();
  const name = page.name.toLowerCase();
  let total = 0;
  for (const term of terms) {
    const count = text.split(term).length - 1;
    if (count === 0) return 0;
    total += Math.min(count, 5) + (name === term ? 100 : name.includes(term) ? 10 : 0);
  }
  return total + (text.includes(terms.join(" ")) ? 5 : 0);
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function entry(page, term) {
  const link = element("a", element("code", page.name));
  link.href = page.address;
  const start = page.text.toLowerCase().indexOf(term);
  const end = start + term.length;
  const before = page.text.slice(Math.max(0, start - 60), start);
  const excerpt = element("div", before, element("mark", page.text.slice(start, end)), page.text.slice(end, end + 120));
  return element("li", link, " ", element("small", page.place), excerpt);
}

function search() {
  const terms = termsOf(field.value);
  const scored = terms.length === 0 ? [] : PAGES.map((page) => ({ page, points: score(page, terms) }));
  const found = scored.filter(({ points }) => points > 0).sort((a, b) => b.points - a.points);
  const count = found.length === 1 ? "1 page" : found.length + " pages";
  const status = found.length > SHOWN ? count + "; these are the first " + SHOWN : count;
  document.getElementById("status").textContent = terms.length === 0 ? "Type some words, or a phrase in quotes." : status;
  document.getElementById("results").replaceChildren(...found.slice(0, SHOWN).map(({ page }) => entry(page, terms[0])));
}

field.value = new URLSearchParams(location.search).get("q") ?? "";
field.addEventListener("input", search);
field.focus();
search();
`;
