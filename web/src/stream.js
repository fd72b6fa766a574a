// Follows server-sent events. Over plain HTTP a browser keeps six connections to
// a server, for all its tabs together. So only the tab that was last used holds
// any open; the others ask for what is new every so often, and hang up.

const mostHeld = 2;
const pause = { shown: 1000, hidden: 5000, broken: 2000 }; // milliseconds

/** @type {Set<{hold: (held: boolean) => void}>} */
const streams = new Set();
/** @type {BroadcastChannel | undefined} */
let tabs;
let leading = false;

/** @param {boolean} leads */
function lead(leads) {
  leading = leads && !document.hidden;
  if (leading && streams.size > 0) tabs?.postMessage(null);
  share();
}

function share() {
  for (const [i, stream] of [...streams].entries()) stream.hold(leading && i < mostHeld);
}

addEventListener("focus", () => lead(true));
document.addEventListener("visibilitychange", () => lead(true));

/**
 * Returns the function that stops the following.
 * @param {string} url
 * @param {string[]} names
 * @param {(name: string, data: string) => void} receive
 * @param {(retrying: boolean) => void} broken
 */
export function follow(url, names, receive, broken) {
  /** @type {EventSource | undefined} */
  let source;
  /** @type {boolean | undefined} */
  let held;
  let after = "";
  let timer = 0;

  function hangUp() {
    source?.close();
    clearTimeout(timer);
  }

  function connect() {
    hangUp();
    const query = new URLSearchParams({ ...(after && { after }), ...(!held && { wait: "false" }) });
    const opened = new EventSource(query.size > 0 ? `${url}?${query}` : url);
    source = opened;
    let heard = false;
    for (const name of names) {
      opened.addEventListener(name, (event) => {
        heard = true;
        after = event.lastEventId || after;
        receive(name, event.data);
      });
    }
    opened.onerror = () => {
      const refused = opened.readyState === EventSource.CLOSED;
      const answered = heard && !held;
      hangUp();
      timer = window.setTimeout(connect, answered ? pause[document.hidden ? "hidden" : "shown"] : pause.broken);
      if (!answered) broken(!refused);
    };
  }

  const stream = {
    /** @param {boolean} now */
    hold(now) {
      if (now === held) return;
      held = now;
      connect();
    },
  };
  tabs ??= Object.assign(new BroadcastChannel("paretoscope-streams"), { onmessage: () => lead(false) });
  streams.add(stream);
  lead(true);
  return () => {
    hangUp();
    streams.delete(stream);
    share();
  };
}
