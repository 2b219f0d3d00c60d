import { render } from "preact";
import type { Question } from "../../design/question.js";
import { App } from "./app.js";
import { STARTERS } from "./starters.js";
import { Store } from "./store.js";

const given = JSON.parse(document.getElementById("start")?.textContent ?? "null") as Question | null;
const store = new Store(given ?? { config: STARTERS[0].config });
void store.load().then(() => {
  document.body.querySelector("#opening")?.remove();
  render(<App store={store} />, document.body.appendChild(document.createElement("div")));
});
