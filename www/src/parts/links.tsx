// Links within the app.
import type { ComponentChildren, JSX } from "preact";
import { pageName } from "../format";
import { useSession } from "../session/session";
import type { State } from "../session/state";

interface StateLinkProps {
  /** The changes that following the link makes. */
  to: Partial<State>;
  /** Whether it leads to what is on show. */
  isCurrent?: boolean;
  title?: string;
  class?: string;
  children: ComponentChildren;
}

/** A real link to another state, so it can be copied or opened in a new tab. */
export function StateLink({
  to,
  isCurrent,
  children,
  ...attributes
}: StateLinkProps): JSX.Element {
  const { href, update } = useSession();

  function follow(event: MouseEvent): void {
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (opensElsewhere) {
      return;
    }
    event.preventDefault();
    update(to);
  }

  return (
    <a
      href={href(to)}
      aria-current={isCurrent ? "page" : undefined}
      onClick={follow}
      {...attributes}
    >
      {children}
    </a>
  );
}

interface PageLinkProps {
  name: string;
}

/** Opens a page's panel. */
export function PageLink({ name }: PageLinkProps): JSX.Element {
  const { ranked } = useSession();
  return (
    <StateLink to={{ page: name }} title={name} class="page-link">
      <bdi>{pageName(name, ranked.mainFolder)}</bdi>
    </StateLink>
  );
}
