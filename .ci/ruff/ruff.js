// Runs Ruff's linter and formatter on every Python file of the repository, with the settings in ruff.toml.
// It uses Ruff's WebAssembly build, which sees no paths, so the per-file tables are applied here.
// With --format, it rewrites the files' layout first.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import { parse } from "smol-toml";

/** @param {string} glob @returns {string[]} the matching files that Git does not ignore */
function filesMatching(glob) {
  const listing = execFileSync("git", ["ls-files", "-zco", "--exclude-standard", `:(glob)${glob}`]);
  return listing.toString().split("\0").filter(existsSync);
}

/** @template T @param {Record<string, T>} table @param {string} file @returns {T[]} */
function entriesFor(table, file) {
  return Object.entries(table)
    .filter(([glob]) => filesMatching(glob).includes(file))
    .map(([, value]) => value);
}

/** @param {string} file @returns {Workspace} */
function workspaceFor(file) {
  const { "per-file-target-version": versions = {}, lint, ...settings } = parse(readFileSync("ruff.toml", "utf8"));
  const { "per-file-ignores": ignores = {}, ignore = [], ...rules } = lint;
  return new Workspace(
    {
      ...settings,
      "target-version": entriesFor(versions, file)[0] ?? settings["target-version"],
      lint: { ...rules, ignore: [...ignore, ...entriesFor(ignores, file).flat()] },
    },
    PositionEncoding.Utf32,
  );
}

/** @param {string} file @param {boolean} rewrite @returns {string[]} */
function findingsIn(file, rewrite) {
  const ruff = workspaceFor(file);
  const source = readFileSync(file, "utf8");
  let formatted;
  try {
    formatted = ruff.format(source);
  } catch (error) {
    return [`${file}: ${error}`];
  }
  if (rewrite && formatted !== source) {
    writeFileSync(file, formatted);
  }
  const findings = ruff
    .check(rewrite ? formatted : source)
    .map(({ start_location: at, code, message }) => `${file}:${at.row}:${at.column}: ${code} ${message}`);
  if (!rewrite && formatted !== source) {
    findings.push(`${file}: not formatted; run bash .ci/checks/20-python-lint.sh --format`);
  }
  return findings;
}

const files = filesMatching("**/*.py");
const findings = files.flatMap((file) => findingsIn(file, process.argv.includes("--format")));
findings.forEach((finding) => console.log(finding));
console.log(`Ruff ${Workspace.version()}: ${findings.length} findings in ${files.length} files`);
process.exitCode = findings.length > 0 ? 1 : 0;
