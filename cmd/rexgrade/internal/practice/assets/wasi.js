// The little of an operating system that Go's runtime asks for, by WASI preview 1. It has no files and no network.

const success = 0;
const badDescriptor = 8;
const notSupported = 52;

/**
 * Returns the imports of a module.
 * @param {WebAssembly.Module} module
 * @param {() => WebAssembly.Memory} memory
 * @returns {WebAssembly.Imports}
 */
export function system(module, memory) {
  /** @type {() => DataView} */
  const view = () => new DataView(memory().buffer);
  /** @type {(at: number, size: number) => Uint8Array<ArrayBuffer>} */
  const bytes = (at, size) => new Uint8Array(memory().buffer, at >>> 0, size);

  /** @type {(count: number, size: number) => number} */
  function nothingToList(count, size) {
    view().setUint32(count >>> 0, 0, true);
    view().setUint32(size >>> 0, 0, true);
    return success;
  }

  /** @type {(clock: number, precision: bigint, at: number) => number} */
  function time(_clock, _precision, at) {
    view().setBigUint64(at >>> 0, BigInt(Math.round(1e3 * (performance.timeOrigin + performance.now()))) * 1000n, true);
    return success;
  }

  /** @type {(at: number, size: number) => number} */
  function random(at, size) {
    crypto.getRandomValues(bytes(at, size));
    return success;
  }

  /**
   * Only a crash writes anything.
   * @type {(file: number, pieces: number, count: number, written: number) => number}
   */
  function write(_file, pieces, count, written) {
    let total = 0;
    for (let piece = pieces >>> 0; piece < (pieces >>> 0) + 8 * count; piece += 8) {
      const size = view().getUint32(piece + 4, true);
      console.error(new TextDecoder().decode(bytes(view().getUint32(piece, true), size)));
      total += size;
    }
    view().setUint32(written >>> 0, total, true);
    return success;
  }

  /**
   * Nothing here is worth waiting for, so a wait ends at once.
   * @type {(wanted: number, events: number, count: number, happened: number) => number}
   */
  function wait(_wanted, _events, _count, happened) {
    view().setUint32(happened >>> 0, 0, true);
    return success;
  }

  /** @type {WebAssembly.ModuleImports} */
  const calls = {
    args_sizes_get: nothingToList,
    environ_sizes_get: nothingToList,
    args_get: () => success,
    environ_get: () => success,
    sched_yield: () => success,
    clock_time_get: time,
    random_get: random,
    fd_write: write,
    poll_oneoff: wait,
    fd_prestat_get: () => badDescriptor,
    proc_exit: () => {
      throw new Error("it ran out of memory, or stopped");
    },
  };
  for (const { name } of WebAssembly.Module.imports(module)) calls[name] ??= () => notSupported;
  return { wasi_snapshot_preview1: calls };
}
