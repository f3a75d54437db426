import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { toast } from "sonner";
import { type Action, attempt } from "./action-result";

/** Runs a server action from a button: shows a refusal, and reads the page again either way. */
export function useAction<Input, Value>(
  action: Action<Input, Value>,
  onDone?: (value: Value, input: Input) => void,
): { run(input: Input): void; busy: boolean } {
  const router = useRouter();
  const { mutate, isPending } = useMutation({
    mutationFn: (input: Input) => attempt(action, input),
    onSuccess(result, input) {
      if (result.ok) onDone?.(result.value, input);
      else toast.error(result.message);
      router.refresh();
    },
  });
  return { run: mutate, busy: isPending };
}
