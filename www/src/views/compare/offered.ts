// The rankings that a comparison can use without their being switched on.
import type { Algorithm, Settings } from "eigensite";
import { isSite, type Session } from "../../session/session";
import { algorithmsOf, effective, needsInput } from "../../session/settings";

/** One that needs marks or a file is offered only once it is switched on. */
export function isOffered(
  { settings, info }: Session,
  algorithm: Algorithm,
): boolean {
  const isOn = algorithmsOf(settings).includes(algorithm.name);
  return isOn || !needsInput(algorithm, isSite(info));
}

/** The settings, with these rankings added for one question alone. */
export function settingsWith(
  { settings, catalogue }: Session,
  names: string[],
): Settings {
  const algorithms = [...new Set([...algorithmsOf(settings), ...names])];
  return effective({ ...settings, algorithms }, catalogue);
}
