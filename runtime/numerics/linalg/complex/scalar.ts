import { hypotenuse, withSignOf } from "../householder.ts";

/** An immutable complex number, for the scalar steps between loops over arrays. */
export class Complex {
  static readonly zero = new Complex(0);
  static readonly one = new Complex(1);

  constructor(
    readonly real: number,
    readonly imaginary = 0,
  ) {}

  get modulus(): number {
    return hypotenuse(this.real, this.imaginary);
  }

  /** |real| + |imaginary|, a cheap stand-in for the modulus. */
  get size(): number {
    return Math.abs(this.real) + Math.abs(this.imaginary);
  }

  conjugate(): Complex {
    return new Complex(this.real, -this.imaginary);
  }

  plus(other: Complex): Complex {
    return new Complex(this.real + other.real, this.imaginary + other.imaginary);
  }

  minus(other: Complex): Complex {
    return new Complex(this.real - other.real, this.imaginary - other.imaginary);
  }

  scaled(factor: number): Complex {
    return new Complex(this.real * factor, this.imaginary * factor);
  }

  times({ real, imaginary }: Complex): Complex {
    return new Complex(
      this.real * real - this.imaginary * imaginary,
      this.real * imaginary + this.imaginary * real,
    );
  }

  /** Smith's division, which avoids squares. */
  over({ real, imaginary }: Complex): Complex {
    if (Math.abs(real) >= Math.abs(imaginary)) {
      const ratio = imaginary / real;
      const divisor = real + imaginary * ratio;
      return new Complex(
        (this.real + this.imaginary * ratio) / divisor,
        (this.imaginary - this.real * ratio) / divisor,
      );
    }
    const ratio = real / imaginary;
    const divisor = real * ratio + imaginary;
    return new Complex(
      (this.real * ratio + this.imaginary) / divisor,
      (this.imaginary * ratio - this.real) / divisor,
    );
  }

  squareRoot(): Complex {
    if (this.size === 0) return Complex.zero;
    const larger = Math.sqrt((this.modulus + Math.abs(this.real)) / 2);
    const smaller = Math.abs(this.imaginary) / (2 * larger);
    const [real, imaginary] = this.real >= 0 ? [larger, smaller] : [smaller, larger];
    return new Complex(real, withSignOf(imaginary, this.imaginary));
  }
}
