import type { AnnotationServices } from '../annotation/sets.ts';
import type { Schemes } from '../schemes/schemes.ts';
import type { AnalysisServices } from '../sessions/analyst.ts';

export interface ExportServices extends AnnotationServices, AnalysisServices {
  schemes: Schemes;
}
