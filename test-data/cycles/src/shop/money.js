const SCALE = 100;

export function cents(amount) {
  return Math.round(amount * SCALE);
}
