export type Cents = number;

export function formatPrice(cents: Cents): string {
  return `€${(cents / 100).toFixed(2)}`;
}
