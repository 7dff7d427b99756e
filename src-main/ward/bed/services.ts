import type { Schemes } from '../../archive/schemes/schemes.ts';
import type { AnalysisServices } from '../../archive/sessions/analyst.ts';
import type { Alarms } from './alarms.ts';
import type { Recorder } from './recorder.ts';

export interface WardServices extends AnalysisServices {
  schemes: Schemes;
  recorder: Recorder;
  alarms: Alarms;
}
