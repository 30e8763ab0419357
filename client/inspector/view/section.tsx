import type { ComponentChildren, VNode } from 'preact';
import { recall, remember } from './host';

interface SectionProps {
  title: string;
  aside?: string;
  children: ComponentChildren;
}

export function Section({ title, aside, children }: SectionProps): VNode {
  const noteFolding = ({ currentTarget }: { currentTarget: HTMLDetailsElement }): void => {
    const others = recall().folded.filter((each) => each !== title);
    remember({ folded: currentTarget.open ? others : [...others, title] });
  };
  return (
    <details
      id={title.toLowerCase()}
      open={!recall().folded.includes(title)}
      onToggle={noteFolding}
    >
      <summary>
        <h2>{title}</h2>
        <span class="muted">{aside}</span>
      </summary>
      {children}
    </details>
  );
}
