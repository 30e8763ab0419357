// The engine's table, then the debugger's. A target that the first misses does not stop the second.
await import('./engine');
console.log();
await import('./debugger');
