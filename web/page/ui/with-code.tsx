/** Sets off the code with which a piece of advice may end. */
export function WithCode({ text }: { text: string }) {
  const [, words = text, code] = /^(.*?(?:Write|as in|shape is|the shape|first:) )(['(].*\))$/s.exec(text) ?? [];
  return (
    <>
      {words}
      {code && <code>{code}</code>}
    </>
  );
}
