// Made from README.md and docs/ by scripts/manual.ts.
declare module 'virtual:manual' {
  const pages: {
    path: string;
    title: string;
    /** False for a file that is only linked to, such as the licence. */
    listed: boolean;
    html: string;
  }[];
  export default pages;
}
