// Keeps the current step in the page's URL, so that a link or a reload comes back to it.

// A notebook's frame has no address.
const hasAddress = location.protocol !== "about:";
// Safari refuses more than 100 changes of address in 30 seconds.
const ADDRESS_DELAY = 350;
let addressTimer = null;

function updateAddress() {
  if (!hasAddress) return;
  addressTimer ??= setTimeout(() => {
    addressTimer = null;
    history.replaceState(null, "", byId("link").hash);
  }, ADDRESS_DELAY);
}

// Returns the URL whose step the page opens at.
// The address lags behind fast play, so the step at which the page is left is stored for a reload.
function openingAddress() {
  try {
    const [storage, key] = [sessionStorage, `step in ${location.pathname}`];
    window.addEventListener("pagehide", () => storage.setItem(key, byId("link").hash));
    const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
    return (isReload && storage.getItem(key)) || location.href;
  } catch {
    return location.href; // Storage is denied, as it is in a notebook's frame.
  }
}
