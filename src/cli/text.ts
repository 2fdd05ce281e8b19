/** Names and labels come from files, so control characters in them are shown and not obeyed. */
export function printable(text: string): string {
  return text.replace(
    /(?![\n\t]|\r\n)\p{Cc}/gu,
    (found) => `\\x${found.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Rows of a heading and a value, with the values in line. */
export function twoColumns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([heading]) => heading.length));
  return rows.map(([heading, value]) => `${heading.padEnd(width)}  ${value}`).join('\n');
}
