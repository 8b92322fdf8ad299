// Compiles the fast engine's modules, and puts their functions in the player's table. See linker.rs.

const [PENDING, REFUSED] = [0, -1];

/**
 * @typedef {object} Linkable
 * @property {WebAssembly.Memory} memory
 * @property {WebAssembly.Table} __indirect_function_table
 */

/**
 * The player's imports.
 * @param {() => Linkable} player
 */
export function linker(player) {
  /** @type {Map<number, number>} For each ticket, its slot in the table, or else how it stands. */
  const tickets = new Map();
  /** @type {number[]} */
  const freeSlots = [];
  let lastTicket = 0;

  /** @type {(ticket: number, instance: WebAssembly.Instance) => void} */
  const link = (ticket, instance) => {
    if (!tickets.has(ticket)) return;
    const table = player().__indirect_function_table;
    const slot = freeSlots.pop() ?? table.grow(1);
    table.set(slot, instance.exports["run"]);
    tickets.set(ticket, slot);
  };

  /** @param {number} ticket */
  const refuse = (ticket) => tickets.has(ticket) && tickets.set(ticket, REFUSED);

  return {
    /** @type {(start: number, length: number, waits: number) => number} */
    start(start, length, waits) {
      const { memory } = player();
      const bytes = new Uint8Array(memory.buffer, start >>> 0, length).slice();
      const [ticket, imports] = [++lastTicket, { page: { memory } }];
      tickets.set(ticket, PENDING);
      try {
        if (waits) link(ticket, new WebAssembly.Instance(new WebAssembly.Module(bytes), imports));
        else {
          WebAssembly.instantiate(bytes, imports)
            .then(({ instance }) => link(ticket, instance))
            .catch(() => refuse(ticket));
        }
      } catch {
        refuse(ticket);
      }
      return ticket;
    },

    /** @param {number} ticket */
    poll: (ticket) => tickets.get(ticket) ?? REFUSED,

    /** @param {number} ticket */
    release(ticket) {
      const slot = tickets.get(ticket) ?? REFUSED;
      tickets.delete(ticket);
      if (slot <= PENDING) return;
      player().__indirect_function_table.set(slot, null);
      freeSlots.push(slot);
    },
  };
}
