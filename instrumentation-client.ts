import { z } from "zod";

// Next.js runs this before any page's code. zod would otherwise try `new Function`, which the page's policy forbids.
z.config({ jitless: true });
