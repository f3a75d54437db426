"use client";

import { Volume2, VolumeX } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "../ui/button";
import { useHydrated } from "../ui/use-hydrated";

const KEY = "postroom-failure-sound";

/** Two falling notes. */
function chime(): void {
  const audio = new AudioContext();
  const [tone, volume, start] = [audio.createOscillator(), audio.createGain(), audio.currentTime];
  tone.frequency.setValueAtTime(660, start).setValueAtTime(440, start + 0.18);
  volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.001, start + 0.6);
  tone.connect(volume).connect(audio.destination);
  tone.onended = () => void audio.close();
  tone.start();
  tone.stop(start + 0.6);
}

/** Sounds when a transfer gives up while the page is open. The choice is this browser's. */
export function FailureSound({ lastFailure }: { lastFailure: number }): ReactNode {
  const hydrated = useHydrated();
  const [chosen, setChosen] = useState<boolean>();
  const on = chosen ?? (hydrated && localStorage.getItem(KEY) === "on");
  const heard = useRef(lastFailure);
  useEffect(() => {
    if (lastFailure <= heard.current) return;
    heard.current = lastFailure;
    if (on) chime();
  }, [lastFailure, on]);

  function toggle(): void {
    localStorage.setItem(KEY, on ? "off" : "on");
    setChosen(!on);
    if (!on) chime();
  }
  return (
    <Button aria-pressed={on} onClick={toggle}>
      {on ? <Volume2 /> : <VolumeX />} Sound on failure
    </Button>
  );
}
