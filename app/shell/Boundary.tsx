import { Component, type ReactNode } from 'react';
import { classes } from '../format';
import { setState } from '../state/store';

interface Props {
  /** What the message calls it. */
  readonly name?: string;
  /** The view is tried again when this changes. */
  readonly resetOn?: unknown;
  /** Keeps the view's place in its layout. */
  readonly className?: string;
  /** It is the page's main landmark, and so must its stand-in be. */
  readonly isMain?: boolean;
  /** It has no place of its own on the page, so its failure is told among the messages. */
  readonly isUnseen?: boolean;
  readonly onError?: () => void;
  readonly children: ReactNode;
}

interface State {
  readonly error?: Error;
}

/** As Chromium, Firefox, Safari and Vite word it. A browser remembers the failure, so only a reload cures it. */
const isUnloaded = ({ message }: Error): boolean =>
  /dynamically imported module|Importing a module script|Unable to preload/.test(message);

/** Keeps a view that throws from taking the page, and the user's text, with it. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(thrown: unknown): State {
    return { error: thrown instanceof Error ? thrown : new Error(String(thrown)) };
  }

  private readonly retry = (): void => this.setState({ error: undefined });

  private describe(error: Error): string {
    const { name = 'This view' } = this.props;
    return isUnloaded(error)
      ? `${name} could not be loaded. Check the connection and reload the page, which keeps your work`
      : `${name} could not be drawn (${error.message}). The rest still works`;
  }

  override componentDidCatch(): void {
    if (this.props.isUnseen) setState({ alert: this.describe(this.state.error!) });
    this.props.onError?.();
  }

  override componentDidUpdate({ resetOn }: Props, { error }: State): void {
    if (error && this.state.error && resetOn !== this.props.resetOn) this.retry();
  }

  override render(): ReactNode {
    const { error } = this.state;
    const { className, isMain, isUnseen, children } = this.props;
    if (!error) return children;
    if (isUnseen) return null;
    const Frame = isMain ? 'main' : 'div';
    return (
      <Frame className={classes('fallen', className)}>
        <p role="alert">{this.describe(error)}.</p>
        <button type="button" className="button" onClick={isUnloaded(error) ? () => location.reload() : this.retry}>
          {isUnloaded(error) ? 'Reload' : 'Try again'}
        </button>
      </Frame>
    );
  }
}
