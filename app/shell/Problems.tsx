// What went wrong, where, and the cure; and what the compiler passed over.
import { Popover } from 'radix-ui';
import { useEffect, type ReactNode } from 'react';
import { locate, type Diagnostic, type Fix, type Span } from '../../engine/base/diagnostic';
import { count } from '../../engine/base/text';
import type { Source } from '../../engine/kernel/compile';
import { LABS } from '../../engine/labs/registry';
import { handOver } from '../labs/open';
import { applyFix } from '../state/actions';
import { setState, useStore } from '../state/store';
import { IconButton } from './Icon';

function describeFix({
  maxSteps,
  grid,
  capacity,
  clockNs,
  units = {},
  library,
  release,
  variant,
  options,
  lab,
}: Fix): string {
  if (lab) return `Open it in the ${LABS.find(({ id }) => id === lab)?.title} lab`;
  if (release !== undefined) return 'Release that pin';
  if (variant !== undefined) return variant ? `Use variant ${variant}` : 'Use the graph as written';
  if (options) return Object.values(options).join() === '' ? 'Reset it' : `Set it to ${Object.values(options).join()}`;
  if (maxSteps !== undefined) return `Allow ${count(maxSteps, 'step')}`;
  if (grid) return `Use ${grid.cols} × ${grid.rows} islands`;
  if (capacity !== undefined) return `Set the capacity to ${capacity}`;
  if (clockNs !== undefined) return `Set the clock to ${clockNs} ns`;
  return library ? `Use ${library}` : `Allow one ${Object.keys(units).join()}`;
}

interface Placed {
  readonly source: Source | undefined;
  readonly onReveal: (span: Span) => void;
}

const revealInSource = (span: Span): void => setState({ tab: 'Source', reveal: { ...span } });

function Place({ source, span, onReveal }: Placed & { span: Span | undefined }): ReactNode {
  if (!span || !source) return null;
  const { line, column } = locate(source.text, span.from);
  return (
    <button type="button" className="link place" onClick={() => onReveal(span)}>
      {source.name}:{line}:{column}
    </button>
  );
}

export function Problem({
  failure,
  onFix,
  ...placed
}: Placed & { failure: Diagnostic | undefined; onFix: (fix: Fix) => void }): ReactNode {
  const fix = failure?.fix;
  return (
    <div className="problems">
      {failure && (
        <div className="problem" role="alert">
          <p>
            <Place {...placed} span={failure.span} /> {failure.message}.
          </p>
          {fix && (
            <button type="button" className="button primary" onClick={() => onFix(fix)}>
              {describeFix(fix)}
            </button>
          )}
        </div>
      )}
    </div>
  );
}

export function Problems(): ReactNode {
  const failure = useStore((state) => state.failure);
  const onFix = (fix: Fix): void => (fix.lab ? handOver(fix.lab, failure!.request) : applyFix(fix));
  return <Problem {...{ failure, onFix }} source={failure?.request.source} onReveal={revealInSource} />;
}

const NOTICE_MS = 8000;

/** What belongs to no request, in every workspace. */
export function Messages(): ReactNode {
  const alert = useStore((state) => state.alert);
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    const timer = setTimeout(() => notice && setState({ notice: undefined }), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="messages" aria-live="polite">
      {notice && (
        <div className="problem is-news">
          <p>{notice}.</p>
          <IconButton name="close" label="Dismiss the notice" onClick={() => setState({ notice: undefined })} />
        </div>
      )}
      {alert && (
        <div className="problem" role="alert">
          <p>{alert}.</p>
          <IconButton name="close" label="Dismiss" onClick={() => setState({ alert: undefined })} />
        </div>
      )}
    </div>
  );
}

export function NoticeList({ notices, ...placed }: Placed & { notices: readonly Diagnostic[] }): ReactNode {
  if (notices.length === 0) return null;
  return (
    <Popover.Root>
      <Popover.Trigger className="notices">{count(notices.length, 'notice')}</Popover.Trigger>
      <Popover.Content className="popup details" aria-label="Notices" sideOffset={6} collisionPadding={12}>
        {notices.map(({ message, span }, at) => (
          <p key={at}>
            <Place {...placed} span={span} /> {message}.
          </p>
        ))}
      </Popover.Content>
    </Popover.Root>
  );
}

export function Notices(): ReactNode {
  const shown = useStore((state) => state.shown);
  const notices = shown ? [...shown.picture.kernel.notices, ...shown.picture.notices] : [];
  return <NoticeList notices={notices} source={shown?.request.source} onReveal={revealInSource} />;
}
