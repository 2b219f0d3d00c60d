// Apart from its reader, since every config is asked this, and the readers of tables are slow to load.
export function isOpenMeteoJson(text: string): boolean {
  return /"(generationtime_ms|utc_offset_seconds|hourly(_units)?|reason)"\s*:/.test(text.slice(0, 4000));
}
