// Compiled against the installed package, and never run.
import { acknowledge, check, explain, reconcile, type Finding, type Verdict } from "ack997";

const verdict: Verdict = check("ISA", { profile: "southern-company" }).files[0].verdict;
const reply: string = acknowledge(new Uint8Array(), { kind: 999, now: new Date(), controlNumber: 1 }).reply;
const findings: Finding[] = explain(reply, verdict).files[0].findings;
reconcile([reply, { name: "a.edi", content: findings[0].message }], { overdue: 24 }).sets[0].status satisfies string;

// @ts-expect-error A number is no input.
check(810);
// @ts-expect-error There is no such choice.
acknowledge("", { ta1: "sometimes" });
