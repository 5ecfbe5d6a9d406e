const NAME = /^\w([\w.-]*[\w-])?$/;
const LONGEST = 80;

/**
 * Case is ignored, since some file systems ignore it.
 * @param {string} workspace
 * @param {string} name
 * @param {string[]} taken full names
 */
function isTaken(workspace, name, taken) {
  return taken.some((other) => other.toLowerCase() === `${workspace}:${name}`.toLowerCase());
}

/**
 * The name, with a number if that is needed to make it new.
 * @param {string} workspace
 * @param {string} name
 * @param {string[]} taken
 */
export function freeName(workspace, name, taken) {
  let free = name;
  for (let number = 2; isTaken(workspace, free, taken); number++) {
    free = `${name}-${number}`;
  }
  return free;
}

/**
 * Why the layer cannot have this name; empty if it can.
 * @param {string} workspace
 * @param {string} name
 * @param {string[]} taken
 */
export function nameProblem(workspace, name, taken) {
  for (const [role, text] of [['layer', name], ['workspace', workspace]]) {
    if (!NAME.test(text) || text.length > LONGEST) {
      return `Name the ${role} with up to ${LONGEST} of the letters A to Z, digits, “_”, “-” and “.”.`;
    }
  }
  return isTaken(workspace, name, taken)
    ? `The layer ${workspace}:${name} exists already. Choose another name, such as ${freeName(workspace, name, taken)}.`
    : '';
}
