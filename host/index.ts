// What the npm package exports: the core, and a way to assemble from the disk.
export * from '../core/index';
export { assembleFile } from './source-files';
