// The bundler gathers imported style sheets into dist/inspector.css.
declare module '*.css';
