"use client";

// Here it keeps the rail, so that one failing page is no dead end.
export { default } from "../error";
