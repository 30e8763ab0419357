import { packageExtension } from './support/vsix.mjs';

console.log(packageExtension());
