/* Usage: libfec encode|decode INPUT OUTPUT. DVB's RS(204,188) by Phil Karn's libfec. */
#include <fec.h>
#include <stdio.h>
#include <string.h>

enum { N = 204, K = 188, BUFFER_BYTES = 1 << 18 };

int main(int argc, char **argv) {
  static char input_buffer[BUFFER_BYTES], output_buffer[BUFFER_BYTES];
  unsigned char packet[N];
  if (argc != 4) return 2;
  int encoding = strcmp(argv[1], "encode") == 0;
  FILE *input = fopen(argv[2], "rb"), *output = fopen(argv[3], "wb");
  void *code = init_rs_char(8, 0x11d, 0, 1, N - K, 255 - N);
  if (!input || !output || !code) return 2;
  setvbuf(input, input_buffer, _IOFBF, BUFFER_BYTES);
  setvbuf(output, output_buffer, _IOFBF, BUFFER_BYTES);
  while (fread(packet, encoding ? K : N, 1, input) == 1) {
    if (encoding) encode_rs_char(code, packet, packet + K);
    else decode_rs_char(code, packet, NULL, 0);
    fwrite(packet, encoding ? N : K, 1, output);
  }
  return fclose(output) == 0 ? 0 : 2;
}
