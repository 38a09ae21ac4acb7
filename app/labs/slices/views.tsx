import type { StripPicture } from '../../../engine/labs/slices/picture';
import type { LabView } from '../view';
import { Cells } from './Cells';
import { Masters } from './Masters';
import { Search } from './Search';
import { Strip } from './Strip';
import './slices.css';

export default [
  { title: 'Strip', View: Strip },
  { title: 'Search', View: Search },
  { title: 'Masters', View: Masters },
  { title: 'Cells', View: Cells },
] satisfies LabView<StripPicture>[];
