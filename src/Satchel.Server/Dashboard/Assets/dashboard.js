// Keeps a page up to date, and sends its forms in place. The server draws everything; without this, pages are merely still.
// It follows the reports' charts.js, in one module.
const main = document.querySelector('main');
const [pulse, hold, toast] = ['pulse', 'hold', 'toast'].map(id => document.getElementById(id));
const leastWait = 2000;
let held = false, latest = 0, nextUpdate, toastEnd;

// Nodes of one kind are paired in order. Text goes with the element before it, so that it pushes no element out of place.
const kindOf = node => node?.nodeType === Node.ELEMENT_NODE
  ? `${node.nodeName} ${node.getAttribute('id') ?? node.getAttribute('data-key')}`
  : node && `text after ${kindOf(node.previousElementSibling)}`;

// Changes `old` into `fresh` in place, so that focus, scroll, typing and open folds stay as they are.
function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = fresh.nodeValue;
  } else if (!old.hasAttribute('data-own') && !isAboutToBeTypedIn(old)) {
    morphAttributes(old, fresh);
    morphChildren(old, fresh);
  }
}

// A field that was typed in keeps its text by itself. One that only has the focus would change under the caret.
const isAboutToBeTypedIn = element => element.matches('input:focus') && element.value === element.defaultValue;

function morphAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (name !== 'open' && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function morphChildren(old, fresh) {
  const unmatched = new Map();
  for (const child of old.childNodes) {
    const kind = kindOf(child);
    (unmatched.get(kind) ?? unmatched.set(kind, []).get(kind)).push(child);
  }
  const wanted = [...fresh.childNodes].map(child => {
    const match = unmatched.get(kindOf(child))?.shift();
    if (match) morph(match, child);
    return match ?? child;
  });
  if (!isAimedAt(old)) {
    for (const child of [...unmatched.values()].flat()) child.remove();
    arrange(old, wanted);
  }
}

// Rows must not slide away under a pointer or the keyboard, or a click would land on another arm or decision.
const isAimedAt = element =>
  element.nodeName === 'TBODY' &&
  element.matches(matchMedia('(hover: hover)').matches ? ':hover, :has(:focus-visible)' : ':has(:focus-visible)');

// Moving a node would blur it, so the others move around the one that holds the focus.
function arrange(parent, children) {
  let next = null;
  for (const child of children.reverse()) {
    const inPlace = child.parentNode === parent && (child.nextSibling === next || child.contains(document.activeElement));
    if (!inPlace) parent.insertBefore(child, next);
    next = child;
  }
}

// What a person is reading stays put when something above it grows. Not every browser sees to that.
function keepingPlace(change) {
  const top = element => element.getBoundingClientRect().top;
  const isInView = element => element.getBoundingClientRect().bottom > 0 && top(element) < innerHeight;
  const focused = main.querySelectorAll(':focus');
  const blocks = [...main.querySelectorAll('h2, figure, .table, .card')].filter(isInView);
  const candidates = scrollY > 0 ? [...focused, ...blocks.filter(block => top(block) >= 0), ...blocks] : [];
  const tops = candidates.filter(isInView).map(element => [element, top(element)]);
  change();
  const [anchor, before] = tops.find(([element]) => element.isConnected) ?? [];
  if (anchor && Math.abs(top(anchor) - before) >= 1) scrollBy(0, top(anchor) - before);
}

// Unlike DOMParser, this parses the answer without passing markup through a string, which the page's policy forbids.
const load = () => new Promise(resolve => {
  const request = Object.assign(new XMLHttpRequest(), { responseType: 'document', timeout: 60000 });
  request.onloadend = () => resolve(request);
  request.open('GET', location.pathname + location.search);
  request.send();
});

async function update() {
  clearTimeout(nextUpdate);
  const [turn, start] = [++latest, performance.now()];
  const { status, response } = await load();
  if (turn !== latest) return;
  const fresh = status === 200 && response?.querySelector('main');
  if (fresh) {
    keepingPlace(() => morphChildren(main, fresh));
    readAgain();
    showState();
  } else {
    show('lost', status === 401 ? 'Signed out: reload' : 'Out of date: retrying');
  }

  // A page that is slow to make is asked for less often, so that watching never takes much of the server.
  if (!held && !document.hidden) nextUpdate = setTimeout(update, Math.max(leastWait, 5 * (performance.now() - start)));
}

const showState = () => held ? show('held', 'Stopped') : show('live', 'Live');

function show(state, text) {
  pulse.className = state;
  if (pulse.textContent !== text) pulse.textContent = text;
}

function stopUpdates() {
  clearTimeout(nextUpdate);
  latest++;
}

function announce(text) {
  toast.textContent = text;
  clearTimeout(toastEnd);
  toastEnd = setTimeout(() => toast.textContent = '', 8000);
}

async function post(form, button) {
  try {
    const body = new URLSearchParams(new FormData(form, button));
    const answer = await fetch(form.action, { method: 'POST', headers: { Accept: 'text/plain' }, body });
    return answer.ok ? { done: await answer.text() } : { fault: (await answer.json()).detail };
  } catch {
    return { fault: 'The server did not answer, so this may not have been saved. It is safe to try again.' };
  }
}

async function act(form, button) {
  const [message, fold, card] = [form.querySelector('.fault'), form.closest('.fold'), form.closest('.card')];
  message.textContent = '';
  const { done, fault } = await post(form, button);
  if (!done) {
    message.textContent = fault;
    return;
  }

  if (fold) {
    fold.open = false;
    fold.querySelector('summary').focus();
  }
  await update();
  form.reset();
  if (!form.isConnected) card?.querySelector('summary')?.focus();
  announce(done);
}

const sending = new WeakSet();
main.addEventListener('submit', async event => {
  const form = event.target;
  if (!form.matches('.action')) return;
  event.preventDefault();
  if (sending.has(form)) return;
  sending.add(form);
  await act(form, event.submitter).finally(() => sending.delete(form));
});

main.addEventListener('keydown', ({ key, target }) => {
  const fold = key === 'Escape' && target.closest('details[open]');
  if (fold) {
    fold.open = false;
    fold.querySelector('summary').focus();
  }
});

if (hold) {
  hold.hidden = false;
  hold.addEventListener('click', () => {
    held = !held;
    hold.textContent = held ? 'Start updates' : 'Stop updates';
    showState();
    (held ? stopUpdates : update)();
  });
  document.addEventListener('visibilitychange', () => (held || document.hidden ? stopUpdates : update)());
  showState();
  nextUpdate = setTimeout(update, leastWait);
}
