/** A series that is appended to for hours, at four bytes a value. */
export class GrowingSeries {
  private buffer = new Float32Array(1024);
  private count = 0;

  get values(): Float32Array {
    return this.buffer.subarray(0, this.count);
  }

  append(values: Float32Array): void {
    if (this.count + values.length > this.buffer.length) {
      const larger = new Float32Array(2 * (this.count + values.length));
      larger.set(this.values);
      this.buffer = larger;
    }
    this.buffer.set(values, this.count);
    this.count += values.length;
  }
}
