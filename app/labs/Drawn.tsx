import { useMemo, type ReactNode } from 'react';
import type { LabInfo } from '../../engine/labs/describe';
import type { LabPicture, LabRequest } from '../../workers/labs';
import { changeOptions, editInput, methodIn } from './actions';
import type { LabView } from './view';

interface DrawnProps {
  readonly info: LabInfo;
  readonly shown: LabPicture & { readonly request: LabRequest };
  readonly view: LabView;
  /** It is there to be compared, and changes nothing. */
  readonly isStill?: boolean;
}

const ignore = (): void => undefined;

/** One of a lab's own views, on a result. */
export function Drawn({ info, shown: { picture, request }, view: { View }, isStill }: DrawnProps): ReactNode {
  const options = useMemo(() => {
    const defaults = methodIn(info, request.settings).options.map((option) => [option.key, option.default] as const);
    return { ...Object.fromEntries(defaults), ...request.settings.options };
  }, [info, request]);
  return (
    <View
      {...{ picture, options }}
      change={isStill ? ignore : changeOptions}
      edit={isStill ? ignore : (text) => editInput(request.lab, text)}
    />
  );
}
