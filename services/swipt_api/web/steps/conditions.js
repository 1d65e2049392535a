// Building blocks for a field's `when`.

export const is = (path, ...values) => (texts) => values.includes(texts[path]);
export const all = (...conditions) => (texts) => conditions.every((holds) => holds(texts));
export const any = (...conditions) => (texts) => conditions.some((holds) => holds(texts));
export const not = (holds) => (texts) => !holds(texts);
