/** Breaks text into lines no wider than `width`: after a blank, hyphen or underscore, or else anywhere. */
export function wrapped(text: string, width: number, widthOf: (text: string) => number): string[] {
  const lines = [''];
  for (const word of text.split(/(?<=[\s_-])/)) {
    for (const piece of widthOf(word.trimEnd()) > width ? [...word] : [word]) {
      const last = lines[lines.length - 1];
      if (last !== '' && widthOf((last + piece).trimEnd()) > width) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}
