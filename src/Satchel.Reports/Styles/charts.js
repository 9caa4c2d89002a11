// Shows a chart's values under the pointer, or under the arrow keys. They come ready worded, in its data-readout attribute.
const readout = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'readout', role: 'status' }));
const needle = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'needle', hidden: true }));
let reading = null;

const textIn = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const plotOf = event => event.target.closest?.('[data-readout]');

function stopsOf(plot) {
  const [names, ...rows] = plot.dataset.readout.split('\n').map(line => line.split('\t'));
  return rows.map(([place, label, ...values]) => ({
    place: Number(place),
    label,
    values: values.map((value, index) => [names[index], value]).filter(([, value]) => value),
  }));
}

const nearest = (stops, place) =>
  stops.reduce((best, stop, index) => Math.abs(stop.place - place) < Math.abs(stops[best].place - place) ? index : best, 0);

function read(plot, place, step = 0) {
  const stops = stopsOf(plot);
  const stop = stops[Math.min(Math.max(nearest(stops, place) + step, 0), stops.length - 1)];
  const rows = stop.values.flatMap(([name, value]) => [textIn('span', name), textIn('b', value)]);
  const fresh = [textIn('p', stop.label), ...rows];
  if (readout.textContent !== fresh.map(node => node.textContent).join('')) readout.replaceChildren(...fresh);
  reading = { plot, place: stop.place };

  // An SVG's own box takes in the labels around it, so the plotting area is measured from its origin.
  const { e: left, f: top } = plot.getScreenCTM();
  const x = left + stop.place * plot.clientWidth, width = readout.offsetWidth;
  const beside = stop.place < 0.5 ? x + 10 : x - 10 - width;
  const fitted = Math.max(4, Math.min(beside, document.documentElement.clientWidth - width - 4));
  readout.style.translate = `${fitted + scrollX}px ${top + scrollY}px`;
  Object.assign(needle.style, { translate: `${x + scrollX}px ${top + scrollY}px`, height: `${plot.clientHeight}px` });
  needle.hidden = false;
}

function stopReading() {
  reading = null;
  needle.hidden = true;
  readout.replaceChildren();
}

// For a page that redraws its charts.
function readAgain() {
  if (reading?.plot.isConnected && reading.plot.dataset.readout) read(reading.plot, reading.place);
  else stopReading();
}

for (const type of ['pointermove', 'pointerdown']) {
  document.addEventListener(type, event => {
    const plot = event.target.closest?.('.plot')?.querySelector('[data-readout]');
    if (plot) read(plot, (event.clientX - plot.getScreenCTM().e) / plot.clientWidth);
    else if (reading && !reading.plot.matches(':focus-visible')) stopReading();
  });
}

document.addEventListener('focusin', event => plotOf(event)?.matches(':focus-visible') && read(plotOf(event), 1));
document.addEventListener('focusout', event => plotOf(event) && plotOf(event) === reading?.plot && stopReading());
document.addEventListener('keydown', event => {
  const plot = plotOf(event);
  const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[event.key];
  if (event.key === 'Escape') stopReading();
  if (plot && step && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    read(plot, reading?.plot === plot ? reading.place : 1, step);
  }
});
addEventListener('resize', readAgain);

