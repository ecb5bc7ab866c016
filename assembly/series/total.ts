/** A sum that keeps what each addition rounds away, so that millions of small terms add up. */
@unmanaged
export class Total {
  private rounded: f64 = 0;
  private lost: f64 = 0;

  @inline get value(): f64 {
    return this.rounded + this.lost;
  }

  @inline add(term: f64): void {
    const sum = this.rounded + term;
    const added = sum - this.rounded;
    this.lost += this.rounded - (sum - added) + (term - added);
    this.rounded = sum;
  }
}
