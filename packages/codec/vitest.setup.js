import { vi } from "vitest";

// Test files share a process, and one that has put another platform in place must not leave it to the next.
vi.resetModules();
