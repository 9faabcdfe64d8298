let state: u64 = 0;

export function seedRandom(seed: i32): void {
  state = <u64>seed;
}

export function randomBelow(limit: i32): i32 {
  state = state * 6364136223846793005 + 1442695040888963407;
  return <i32>(((state >> 32) * <u64>limit) >> 32);
}

/** In [0, 1). */
export function randomShare(): f64 {
  return <f64>randomBelow(1 << 30) / <f64>(1 << 30);
}

/** A fixed pseudo-random function. */
export function mix(value: u64): u64 {
  let hash = (value + 1) * 0x9e3779b97f4a7c15;
  hash = (hash ^ (hash >> 30)) * 0xbf58476d1ce4e5b9;
  hash = (hash ^ (hash >> 27)) * 0x94d049bb133111eb;
  return hash ^ (hash >> 31);
}
