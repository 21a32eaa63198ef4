/**
 * "/posts/first-light/" → "/posts/*". Anyone can make up addresses that are missing, refused or redirected, so
 * those share three names: a scanner cannot fill the table, and no slug or token is stored.
 */
export function routeName(pathname: string, status: number): string {
  if (status === 404) return '(not found)';
  if (status === 401 || status === 403 || status === 405) return '(refused)';
  if (status >= 300 && status < 400 && status !== 304) return '(redirected)';
  const parts = pathname.split('/').filter(Boolean);
  const kept = parts[0] === 'api' ? 3 : parts[0] === 'admin' ? 2 : 1;
  return `/${parts.slice(0, kept).join('/')}`.slice(0, 80) + (parts.length > kept ? '/*' : '');
}
