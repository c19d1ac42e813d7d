// Starts the page, and takes files, cells and keys wherever they land.

import { render } from "preact";
import { find } from "#report/page.js";
import { clerk } from "./planner/client.js";
import { catalogue } from "./state/containers.js";
import { openCells, openFile } from "./state/files.js";
import { attempt } from "./state/notice.js";
import { redo, undo } from "./state/plan.js";
import { keepWork } from "./state/storage.js";
import { Cargo } from "./ui/cargo.js";
import { Containers } from "./ui/containers.js";
import { travel } from "./ui/editor.js";
import { LeftOut, LoadCard, LoadChoice } from "./ui/facts.js";
import { Header, Notices } from "./ui/header.js";
import { Pallet } from "./ui/pallet.js";
import { Picture } from "./ui/picture.js";
import { RuleChoices } from "./ui/rules.js";

function App() {
  return (
    <>
      <Header />
      <Notices />
      <LoadChoice />
      <main>
        <Picture />
        <LoadCard />
        <LeftOut />
        <Cargo />
        <aside>
          <Containers />
          <Pallet />
          <RuleChoices />
        </aside>
      </main>
    </>
  );
}

async function start(): Promise<void> {
  const root = find("#app", HTMLElement);
  try {
    catalogue.value = await (await clerk).planner.catalogue();
  } catch (error) {
    root.textContent = `This browser cannot run Wallpack, which needs WebAssembly with SIMD: ${error}`;
    throw error;
  }
  await keepWork();
  render(<App />, root);
}

const started = start();
const isTyping = ({ target }: Event) =>
  target instanceof Element && target.matches("textarea, [type=text], [type=number]");

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  attempt(() => started.then(() => openFile(file)));
});
addEventListener("paste", (event) => {
  const cells = event.clipboardData?.getData("text/plain") ?? "";
  const isTable = /[\t,;].*[\r\n]+./.test(cells);
  if (isTable && !isTyping(event)) attempt(() => started.then(() => openCells(cells)));
});
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key) || isTyping(event)) return;
  event.preventDefault();
  travel(key === "y" || event.shiftKey ? redo : undo);
});
