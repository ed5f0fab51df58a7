/**
 * A Response whose body is a string that the directly mounted routes write out as it is. Making and draining the
 * stream of an ordinary Response costs more than the rest of a token request, so one is made only if Next asks.
 */
export class TextResponse extends Response {
  #streamed?: Response;

  constructor(
    readonly content: string,
    init: ResponseInit,
  ) {
    super(null, init);
  }

  get #whole(): Response {
    return (this.#streamed ??= new Response(this.content));
  }

  override get body(): Response["body"] {
    return this.#whole.body;
  }

  override arrayBuffer(): Promise<ArrayBuffer> {
    return this.#whole.arrayBuffer();
  }

  override blob(): Promise<Blob> {
    return this.#whole.blob();
  }

  override json(): Promise<unknown> {
    return this.#whole.json();
  }

  override text(): Promise<string> {
    return this.#whole.text();
  }

  override clone(): Response {
    return new TextResponse(this.content, { status: this.status, headers: this.headers });
  }
}
