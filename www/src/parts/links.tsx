import type { ComponentChildren, JSX } from "preact";
import { shortName } from "../format";
import { useSession } from "../session";
import type { State } from "../state";

interface Props {
  to: Partial<State>;
  current?: boolean;
  title?: string;
  class?: string;
  children: ComponentChildren;
}

/** A real link to another state, so that it can be copied or opened in a new tab. */
export function StateLink({
  to,
  current,
  children,
  ...rest
}: Props): JSX.Element {
  const { href, update } = useSession();
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    update(to);
  };
  return (
    <a
      href={href(to)}
      aria-current={current ? "page" : undefined}
      onClick={follow}
      {...rest}
    >
      {children}
    </a>
  );
}

/** Opens a page's panel. */
export function PageLink({ name }: { name: string }): JSX.Element {
  const short = shortName(name, useSession().ranked.base);
  return (
    <StateLink to={{ page: name }} title={name} class="page-link">
      <bdi>{short === "/" ? "/ (home)" : short.trim() || "(no name)"}</bdi>
    </StateLink>
  );
}
