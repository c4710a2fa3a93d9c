// The bundler turns these files into strings.
declare module '*.txt' {
  const text: string;
  export default text;
}
declare module '*.y' {
  const text: string;
  export default text;
}
declare module '*.l' {
  const text: string;
  export default text;
}
