import { InputError } from '../../model/input-error.ts';
import { integerParameter } from '../definition/parameters.ts';

/** Overrules the blind choice. Components are numbered as the lab shows them, strongest first. */
export const componentParameter = integerParameter('Fetal component (0 chooses blindly)', 0, 0, 8);

export function numberedComponent<Component>(components: readonly Component[], number: number): Component {
  if (number > components.length) {
    throw new InputError(`There is no component ${number}: this separation gives ${components.length}.`);
  }
  return components[number - 1];
}

export function fetalCandidates<Component>(components: readonly Component[], number: number): readonly Component[] {
  return number ? [numberedComponent(components, number)] : components;
}
