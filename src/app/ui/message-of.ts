/** An InputError's message is complete. Any other is given what is known of its place. */
export function messageOf(error: unknown, place = 'Something went wrong'): string {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'InputError') return message;
  return `${place}: ${message.replace(/\.?\s*$/, '.')} Try again, or reload the page.`;
}
