// The shortest way from the start page to this one.
import type { JSX } from "preact";
import { counted } from "../../format";
import { PageLink } from "../../parts/links";
import { useSession } from "../../session/session";

interface ClickPathProps {
  /** The pages on the way, with both ends. It is empty if there is no way. */
  path: string[];
}

export function ClickPath({ path }: ClickPathProps): JSX.Element | null {
  const { crawl } = useSession().info;
  if (path.length === 0) {
    // Only a crawl is sure to have a start page.
    return crawl ? <h3>No link leads here from the start page</h3> : null;
  }
  if (path.length === 1) {
    return <h3>This is the start page</h3>;
  }
  return (
    <section>
      <h3>{counted(path.length - 1, "click")} from the start</h3>
      <ol class="path">
        {path.map((page) => (
          <li key={page}>
            <PageLink name={page} />
          </li>
        ))}
      </ol>
    </section>
  );
}
