// Stands in for the package in yargs. Our help is plain ASCII, and the real one spends 20 ms loading Unicode tables.
export default function stringWidth(text: string): number {
  return text.length;
}
